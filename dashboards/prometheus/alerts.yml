# Scrape /q/metrics under the job name "roughcal". Test with: promtool test rules alerts-test.yml
groups:
  - name: roughcal
    rules:
      - alert: RoughcalDayMissed
        expr: roughcal_day_missed == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The latest trading day has no run. Its job failed, or its quotes never came; see the dashboard's Data view.
      - alert: RoughcalDayFlagged
        expr: roughcal_run_flagged == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The latest run of {{ $labels.model }} failed a quality gate; the dashboard's first screen gives the reason."
      # Friday evening to Tuesday evening, over a long weekend, is 96 hours.
      - alert: RoughcalNoGoodRun
        expr: roughcal_last_good_run_age_seconds > 100 * 3600
        labels: {severity: critical}
        annotations:
          summary: No new day has passed its quality gates for over 100 hours.
      - alert: RoughcalDatabaseDown
        expr: roughcal_database_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: PostgreSQL does not answer, so no run can be stored.
      - alert: RoughcalKafkaDown
        expr: roughcal_kafka_up == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Kafka does not answer, so no quotes arrive from the feed.
      - alert: RoughcalDown
        expr: up{job="roughcal"} == 0 or absent(up{job="roughcal"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: The service cannot be scraped, so a missed day would go unnoticed.
