# The monitor with a broker, InfluxDB and Grafana. Settings are in .env: see deploy/.env.example and docs/deployment.md.

x-service: &service
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 1m
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

x-checks: &checks
  interval: 15s
  timeout: 10s
  start_period: 2m

# The folder and not the file, since the form saves by renaming.
x-plant: &plant
  type: bind
  source: ./deploy/${RACEWAY_STAGE:?copy deploy/.env.example to .env and fill it in}
  target: /etc/raceway

x-secrets: &secrets
  MQTT_MONITOR_PASSWORD: ${MQTT_MONITOR_PASSWORD:?set MQTT_MONITOR_PASSWORD in .env}
  INFLUX_MONITOR_PASSWORD: ${INFLUX_MONITOR_PASSWORD:?set INFLUX_MONITOR_PASSWORD in .env}
  NATS_USER: worker
  NATS_PASSWORD: ${NATS_WORKER_PASSWORD:-}

x-nats: &nats
  <<: *service
  profiles: &in-cluster [cluster, cluster-trial]
  image: nats:2.9.25-alpine
  entrypoint: [sh, /etc/nats/start.sh]
  healthcheck:
    <<: *checks
    test: wget -q -Y off -O /dev/null http://127.0.0.1:8222/healthz

x-nats-secrets: &nats-secrets
  NATS_WORKER_PASSWORD: ${NATS_WORKER_PASSWORD:-}
  NATS_SITE_PASSWORD: ${NATS_SITE_PASSWORD:-}

x-worker: &worker
  <<: *service
  profiles: *in-cluster
  build: .
  # The monitor is the first worker, and makes the first account.
  depends_on:
    monitor: { condition: service_healthy }
  environment: *secrets

services:
  mosquitto:
    <<: *service
    image: eclipse-mosquitto:2.0.22
    user: mosquitto
    entrypoint: [sh, /mosquitto/config/start.sh]
    environment:
      RACEWAY_STAGE: ${RACEWAY_STAGE:?copy deploy/.env.example to .env and fill it in}
      MQTT_MONITOR_PASSWORD: ${MQTT_MONITOR_PASSWORD:?set MQTT_MONITOR_PASSWORD in .env}
      MQTT_PLC_PASSWORD: ${MQTT_PLC_PASSWORD:?set MQTT_PLC_PASSWORD in .env}
    volumes:
      - ./deploy/mosquitto:/mosquitto/config:ro
      - mosquitto:/mosquitto/data
    ports: ["${MQTT_LISTEN:-127.0.0.1:1883}:1883"]
    healthcheck:
      <<: *checks
      test: mosquitto_sub -h 127.0.0.1 -p 1883 -u raceway -P "$$MQTT_MONITOR_PASSWORD" -t raceway-out/online -E -W 8

  influxdb:
    <<: *service
    image: influxdb:1.11.8
    user: influxdb
    entrypoint: [sh, /etc/influxdb/start.sh]
    environment:
      INFLUX_MONITOR_PASSWORD: ${INFLUX_MONITOR_PASSWORD:?set INFLUX_MONITOR_PASSWORD in .env}
      INFLUX_GRAFANA_PASSWORD: ${INFLUX_GRAFANA_PASSWORD:?set INFLUX_GRAFANA_PASSWORD in .env}
    volumes:
      - ./deploy/influxdb:/etc/influxdb:ro
      - influxdb:/var/lib/influxdb
    ports: ["${INFLUX_LISTEN:-127.0.0.1:8086}:8086"]
    healthcheck:
      <<: *checks
      test: curl --fail --silent --show-error --noproxy '*' http://127.0.0.1:8086/ping

  grafana:
    <<: *service
    image: grafana/grafana:12.3.1
    depends_on: [influxdb]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_ADMIN_PASSWORD:?set GRAFANA_ADMIN_PASSWORD in .env}
      INFLUX_GRAFANA_PASSWORD: ${INFLUX_GRAFANA_PASSWORD:?set INFLUX_GRAFANA_PASSWORD in .env}
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/raceway.json
      # A plant network often has no way out.
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    volumes:
      - ./deploy/grafana/datasources:/etc/grafana/provisioning/datasources:ro
      - ./deploy/grafana/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./dashboards/grafana:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["${GRAFANA_LISTEN:-127.0.0.1:3000}:3000"]
    healthcheck:
      <<: *checks
      test: wget -q -Y off -O /dev/null http://127.0.0.1:3000/api/health

  monitor:
    <<: *service
    build: .
    # Started first, but not waited for: the monitor tries both for ever, and must count without InfluxDB.
    depends_on: [mosquitto, influxdb]
    environment:
      <<: *secrets
      RACEWAY_ADMIN_PASSWORD: ${RACEWAY_ADMIN_PASSWORD:?set RACEWAY_ADMIN_PASSWORD in .env}
    volumes: [*plant, "monitor:/var/lib/raceway"]
    ports: ["${RACEWAY_LISTEN:-127.0.0.1:3408}:3408"]

  simulator:
    <<: *service
    profiles: [trial, cluster-trial]
    build: .
    command: [simulate, /etc/raceway/plant.yaml, --broker, "mqtt://mosquitto:1883"]
    depends_on:
      mosquitto: { condition: service_healthy }
      monitor: { condition: service_healthy }
    environment:
      RACEWAY_STAGE: ${RACEWAY_STAGE}
      RACEWAY_MQTT_USERNAME: simulator
      RACEWAY_MQTT_PASSWORD: ${MQTT_PLC_PASSWORD:?set MQTT_PLC_PASSWORD in .env}
      # The plant's file names these, but the simulator needs neither.
      MQTT_MONITOR_PASSWORD: unused
      INFLUX_MONITOR_PASSWORD: unused
    volumes:
      - ./deploy/trial:/etc/raceway:ro
    # It serves nothing to ask.
    healthcheck: { disable: true }

  nats-1:
    <<: *nats
    environment: { <<: *nats-secrets, NATS_NAME: nats-1 }
    volumes: ["./deploy/nats:/etc/nats:ro", "nats-1:/data"]

  nats-2:
    <<: *nats
    environment: { <<: *nats-secrets, NATS_NAME: nats-2 }
    volumes: ["./deploy/nats:/etc/nats:ro", "nats-2:/data"]

  nats-3:
    <<: *nats
    environment: { <<: *nats-secrets, NATS_NAME: nats-3 }
    volumes: ["./deploy/nats:/etc/nats:ro", "nats-3:/data"]

  worker-2:
    <<: *worker
    volumes: [*plant, "worker-2:/var/lib/raceway"]
    ports: ["${WORKER_2_LISTEN:-127.0.0.1:3409}:3408"]

  worker-3:
    <<: *worker
    volumes: [*plant, "worker-3:/var/lib/raceway"]
    ports: ["${WORKER_3_LISTEN:-127.0.0.1:3410}:3408"]

  collector:
    <<: *service
    profiles: *in-cluster
    build: .
    command: [collect, /etc/raceway/plant.yaml, --data, /var/lib/raceway]
    depends_on: [mosquitto]
    environment:
      <<: *secrets
      INFLUX_MONITOR_PASSWORD: unused
      NATS_USER: main
      NATS_PASSWORD: ${NATS_SITE_PASSWORD:-}
    volumes: [*plant, "collector:/var/lib/raceway"]
    healthcheck: { disable: true }

# Named for the stage, so that no simulated wear, queued message or point carries over into production.
volumes:
  monitor: { name: "raceway-${RACEWAY_STAGE}-monitor" }
  mosquitto: { name: "raceway-${RACEWAY_STAGE}-mosquitto" }
  influxdb: { name: "raceway-${RACEWAY_STAGE}-influxdb" }
  grafana: { name: "raceway-${RACEWAY_STAGE}-grafana" }
  nats-1: { name: "raceway-${RACEWAY_STAGE}-nats-1" }
  nats-2: { name: "raceway-${RACEWAY_STAGE}-nats-2" }
  nats-3: { name: "raceway-${RACEWAY_STAGE}-nats-3" }
  worker-2: { name: "raceway-${RACEWAY_STAGE}-worker-2" }
  worker-3: { name: "raceway-${RACEWAY_STAGE}-worker-3" }
  collector: { name: "raceway-${RACEWAY_STAGE}-collector" }
