#!/bin/sh
# Starts influxd with the accounts that the environment gives, so a changed password holds from the next start.
# They are set in a first, short run on loopback: until InfluxDB has an admin, anyone who reaches it can become one.
set -eu
: "${INFLUX_MONITOR_PASSWORD:?}" "${INFLUX_GRAFANA_PASSWORD:?}"
config=/etc/influxdb/influxdb.conf
private=127.0.0.1:8087

INFLUXDB_HTTP_BIND_ADDRESS=$private INFLUXDB_HTTP_AUTH_ENABLED=false influxd run -config "$config" &
first=$!
trap 'kill "$first" 2>/dev/null && wait "$first"' EXIT
trap 'exit 143' TERM INT

ask() { curl --silent --noproxy '*' "$@"; }
send() { printf %s "$1" | ask --data-urlencode q@- "http://$private/query"; }
quoted() { printf "'%s'" "$(printf %s "$1" | sed "s/[\\\\']/\\\\&/g")"; }

# A statement that fails still gets status 200.
run() {
  answer=$(send "$1")
  case "$answer" in *'"error"'*)
    echo "InfluxDB's accounts could not be set up: $answer" >&2
    exit 1
    ;;
  esac
}

account() {
  send "DROP USER $1" >/dev/null
  run "CREATE USER $1 WITH PASSWORD $(quoted "$2")"
  run "GRANT $3 TO $1"
}

until ask --fail "http://$private/ping"; do
  kill -0 "$first" 2>/dev/null || {
    echo "influxd ended before it answered. The cause is above." >&2
    exit 1
  }
  sleep 0.2
done

# As the monitor would make it, but it must exist for the grant. Refused, harmlessly, once its policy has been changed.
send 'CREATE DATABASE raceway WITH DURATION INF NAME "history"' >/dev/null
# Only an admin may make a retention policy.
account raceway "$INFLUX_MONITOR_PASSWORD" "ALL PRIVILEGES"
account grafana "$INFLUX_GRAFANA_PASSWORD" "READ ON raceway"

kill "$first"
wait "$first" || true
trap - EXIT
exec influxd run -config "$config"
