apiVersion: 1
datasources:
  - name: roughcal
    uid: roughcal
    type: grafana-postgresql-datasource
    url: postgres:5432
    user: roughcal_reader
    isDefault: true
    jsonData:
      database: roughcal
      sslmode: disable
      postgresVersion: 1500
    secureJsonData:
      password: $ROUGHCAL_READER_PASSWORD
