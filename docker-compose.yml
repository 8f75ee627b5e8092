# An office installation, behind a proxy that does TLS. docs/deployment.md has the variables that .env must set.
x-fireweb: &fireweb
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    FIREWEB_PRODUCTION: ${FIREWEB_PRODUCTION:-1}
    FIREWEB_SECRET_KEY: ${FIREWEB_SECRET_KEY:?set it in .env}
    FIREWEB_URL: ${FIREWEB_URL:-}
    DATABASE_URL: postgres://fireweb@database/fireweb
    PGPASSWORD: ${POSTGRES_PASSWORD:?set it in .env} # not in the address, so that it may hold any character
    REDIS_URL: redis://redis/0
    FIREWEB_ALIVE_FILE: /tmp/fireweb-alive
    FIREWEB_HOSTS: ${FIREWEB_HOSTS:-}
    FIREWEB_PROXIES: ${FIREWEB_PROXIES:-}
    FIREWEB_HSTS_SECONDS: ${FIREWEB_HSTS_SECONDS:-}
    FIREWEB_REQUESTS_PER_MINUTE: ${FIREWEB_REQUESTS_PER_MINUTE:-}
    FIREWEB_WEB_PROCESSES: ${FIREWEB_WEB_PROCESSES:-}
    FIREWEB_WORKERS: ${FIREWEB_WORKERS:-}
    FIREWEB_QUEUED_CHUNKS: ${FIREWEB_QUEUED_CHUNKS:-}
    FIREWEB_HEARTBEAT: ${FIREWEB_HEARTBEAT:-}
    FIREWEB_PATIENCE: ${FIREWEB_PATIENCE:-}
    FIREWEB_LOG_FORMAT: ${FIREWEB_LOG_FORMAT:-}
    FIREWEB_LOG_LEVEL: ${FIREWEB_LOG_LEVEL:-}
    EMAIL_HOST: ${EMAIL_HOST:-}
    EMAIL_PORT: ${EMAIL_PORT:-}
    EMAIL_SECURITY: ${EMAIL_SECURITY:-}
    EMAIL_HOST_USER: ${EMAIL_HOST_USER:-}
    EMAIL_HOST_PASSWORD: ${EMAIL_HOST_PASSWORD:-}
    EMAIL_FROM: ${EMAIL_FROM:-}
    EMAIL_TIMEOUT: ${EMAIL_TIMEOUT:-}
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *fireweb
    command: [python, manage.py, migrate, --no-input]
    restart: "no"
    depends_on:
      database: {condition: service_healthy}

  web:
    <<: *fireweb
    command: [gunicorn, --config, "python:fireweb.gunicorn_config"]
    ports: ["127.0.0.1:8000:8000"]
    volumes: ["backups:/backups"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      timeout: 10s
      start_period: 60s

  worker:
    <<: *fireweb
    command: [fireweb, worker]
    deploy:
      replicas: ${WORKER_REPLICAS:-1}
    stop_grace_period: 30s
    healthcheck:
      test: [CMD-SHELL, 'find "$$FIREWEB_ALIVE_FILE" -mmin -1 | grep -q .']
      interval: 15s
      start_period: 180s # on another kind of processor than the builder's, the engine is compiled again

  database:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: fireweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=fireweb]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7
    user: redis
    restart: unless-stopped
    command: [redis-server, --save, ""] # a lost queue is rebuilt from the database
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  database:
  backups:
