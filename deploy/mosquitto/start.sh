#!/bin/sh
# Starts mosquitto with the accounts that the environment gives, so a changed password holds from the next start.
set -eu
umask 077
passwords=/mosquitto/data/passwords

: >"$passwords"
mosquitto_passwd -b "$passwords" raceway "${MQTT_MONITOR_PASSWORD:?}"
mosquitto_passwd -b "$passwords" plc "${MQTT_PLC_PASSWORD:?}"
# Simulated data counts as real wear, so a simulator that is left over from the trial must find no account.
if [ "${RACEWAY_STAGE:?}" = trial ] || [ "$RACEWAY_STAGE" = cluster-trial ]; then
  mosquitto_passwd -b "$passwords" simulator "$MQTT_PLC_PASSWORD"
fi

# mosquitto wants rules that it owns and nobody else can read, which a mounted file is not.
cat /mosquitto/config/acl >/mosquitto/data/acl

exec mosquitto -c /mosquitto/config/mosquitto.conf
