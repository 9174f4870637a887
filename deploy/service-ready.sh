#!/usr/bin/env bash
# The container's health check: succeeds if the service on this host is ready. The image need not have curl.
set -euo pipefail
exec 3<> "/dev/tcp/127.0.0.1/${1:-8080}"
printf 'GET /q/health/ready HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n' >&3
read -r _ status _ <&3
[ "$status" = 200 ] || [ "$status" = 204 ]
