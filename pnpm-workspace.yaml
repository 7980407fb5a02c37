packages:
  - packages/*
  - services/*
  - dashboards/report
  - dashboards/web
  - simulators
  - test
allowBuilds:
  esbuild: true
  protobufjs: false
overrides:
  # Later versions bring a cookie parser that needs Node 22.
  light-my-request: 6.6.0
  # Version 3 asks for Node 22. The client uses only nuid.next(), which is the same.
  "@nats-io/nuid": 2.0.3
