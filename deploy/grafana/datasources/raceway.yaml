apiVersion: 1
datasources:
  - name: Raceway
    uid: raceway-influxdb
    type: influxdb
    access: proxy
    url: http://influxdb:8086
    user: grafana
    isDefault: true
    editable: false
    jsonData:
      dbName: raceway
      httpMode: GET
    secureJsonData:
      # With braces, Grafana would also expand a $ inside the password.
      password: $INFLUX_GRAFANA_PASSWORD
