apiVersion: 1
providers:
  - name: roughcal
    folder: roughcal
    type: file
    options:
      path: /etc/grafana/roughcal
