apiVersion: 1
providers:
  - name: Raceway
    type: file
    allowUiUpdates: false
    options:
      path: /etc/grafana/dashboards
