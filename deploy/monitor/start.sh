#!/bin/sh
# The image's entry point: `raceway ARGUMENTS`, after making the first account that a monitor off loopback needs.
set -eu
data=/var/lib/raceway

# Never again once there have been accounts: a changed password stays changed, and a removed account stays removed.
is_first_start() {
  [ -n "${RACEWAY_ADMIN_PASSWORD:-}" ] && [ ! -e "$data/login-required" ] && [ ! -e "$data/accounts.db" ]
}

add_admin() {
  printf '%s\n' "$RACEWAY_ADMIN_PASSWORD" | raceway user add admin "$@" >&2 || {
    echo 'The account "admin" could not be made from RACEWAY_ADMIN_PASSWORD. The cause is above.' >&2
    exit 2
  }
}

case "${1:-}" in
serve)
  if grep -qs '^cluster:' "${2:-}"; then
    if is_first_start; then
      accounts=$(raceway user list --json --cluster "$2")
      [ "$accounts" != "[]" ] || add_admin --cluster "$2"
    fi
  elif is_first_start; then
    add_admin --data "$data"
  fi
  if [ ! -w /etc/raceway ] && ! grep -qs '^cluster:' "${2:-}"; then
    echo "The dashboard's form cannot save: user $(id -u) may not write the folder mounted at /etc/raceway." >&2
  fi
  ;;
simulate)
  if [ "${RACEWAY_STAGE:-trial}" != trial ] && [ "$RACEWAY_STAGE" != cluster-trial ]; then
    echo "Simulated data counts as real wear, so it is only sent with RACEWAY_STAGE=trial or cluster-trial." >&2
    exit 2
  fi
  ;;
esac

unset RACEWAY_ADMIN_PASSWORD
# In this shell's place, so that a stop signal reaches the monitor and it commits.
exec raceway "$@"
