#!/bin/sh
# Starts nats-server with the passwords that the environment gives. They are needed only here, so Compose cannot insist on them.
set -eu
: "${NATS_WORKER_PASSWORD:?set NATS_WORKER_PASSWORD in .env}" "${NATS_SITE_PASSWORD:?set NATS_SITE_PASSWORD in .env}"

# nats-server reads a variable as it reads its file, where a bare 12ab is a faulty number.
quoted() {
  printf '"%s"' "$(printf %s "$1" | sed 's/[\\"]/\\&/g')"
}

# A route's password stands in a URL, so it is made of plain letters and digits.
route=$(printf 'route %s' "$NATS_WORKER_PASSWORD" | sha256sum | cut -c1-32)

WORKER_PASSWORD=$(quoted "$NATS_WORKER_PASSWORD") SITE_PASSWORD=$(quoted "$NATS_SITE_PASSWORD") \
  ROUTE_PASSWORD=$(quoted "$route") \
  ROUTE_1=$(quoted "nats://route:$route@nats-1:6222") \
  ROUTE_2=$(quoted "nats://route:$route@nats-2:6222") \
  ROUTE_3=$(quoted "nats://route:$route@nats-3:6222") \
  exec nats-server --config /etc/nats/nats.conf
