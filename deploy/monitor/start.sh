#!/bin/sh
# The image's entry point: `raceway ARGUMENTS`, after making the first account that a monitor off loopback needs.
set -eu
data=/var/lib/raceway

case "${1:-}" in
serve)
  # Never again once there have been accounts: a changed password stays changed, and a removed account stays removed.
  if [ -n "${RACEWAY_ADMIN_PASSWORD:-}" ] && [ ! -e "$data/login-required" ] && [ ! -e "$data/accounts.db" ]; then
    printf '%s\n' "$RACEWAY_ADMIN_PASSWORD" | raceway user add admin --data "$data" >&2 || {
      echo 'The account "admin" could not be made from RACEWAY_ADMIN_PASSWORD. The cause is above.' >&2
      exit 2
    }
  fi
  if [ ! -w /etc/raceway ]; then
    echo "The dashboard's form cannot save: user $(id -u) may not write the folder mounted at /etc/raceway." >&2
  fi
  ;;
simulate)
  if [ "${RACEWAY_STAGE:-trial}" != trial ]; then
    echo "Simulated data counts as real wear, so it is only sent with RACEWAY_STAGE=trial." >&2
    exit 2
  fi
  ;;
esac

unset RACEWAY_ADMIN_PASSWORD
# In this shell's place, so that a stop signal reaches the monitor and it commits.
exec raceway "$@"
