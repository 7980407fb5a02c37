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
