rule_files: [alerts.yml]
tests:
  - name: a good day is silent, even over a long weekend
    interval: 1m
    input_series:
      - {series: 'up{job="roughcal"}', values: 1x30}
      - {series: roughcal_day_missed, values: 0x30}
      - {series: 'roughcal_run_flagged{model="a"}', values: 0x30}
      - {series: roughcal_last_good_run_age_seconds, values: 345600x30}
      - {series: roughcal_database_up, values: 1x10 0 1x18}
      - {series: roughcal_kafka_up, values: 1x30}
    promql_expr_test:
      - {expr: 'max_over_time(ALERTS{alertstate="firing"}[30m])', eval_time: 30m, exp_samples: []}

  - name: a missed day, a flagged model and lost servers each fire
    interval: 1m
    input_series:
      - {series: 'up{job="roughcal"}', values: 0x10}
      - {series: roughcal_day_missed, values: 1x10}
      - {series: 'roughcal_run_flagged{model="a"}', values: 0x10}
      - {series: 'roughcal_run_flagged{model="b"}', values: 1x10}
      - {series: roughcal_last_good_run_age_seconds, values: 400000x10}
      - {series: roughcal_database_up, values: 0x10}
      - {series: roughcal_kafka_up, values: 0x10}
    promql_expr_test:
      - expr: sum by (alertname, model) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="RoughcalDayMissed"}', value: 1}
          - {labels: '{alertname="RoughcalDayFlagged", model="b"}', value: 1}
          - {labels: '{alertname="RoughcalNoGoodRun"}', value: 1}
          - {labels: '{alertname="RoughcalDatabaseDown"}', value: 1}
          - {labels: '{alertname="RoughcalKafkaDown"}', value: 1}
          - {labels: '{alertname="RoughcalDown"}', value: 1}
