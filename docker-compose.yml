# Put POSTGRES_PASSWORD and MEANTIME_SECRET_KEY in .env (each from: openssl rand -hex 32), then:
#   docker compose up --build --scale worker=4
x-meantime: &meantime
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  env_file: .env
  environment:
    DATABASE_URL: postgresql://meantime:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/meantime
    REDIS_URL: redis://redis:6379
    PUBLIC_URL: ${PUBLIC_URL:-http://localhost:4000}
    MEANTIME_SECRET_KEY: ${MEANTIME_SECRET_KEY:?set it in .env}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_started }

services:
  api:
    <<: *meantime
    command: [serve, --no-worker]
    # Loopback only, because the first visitor becomes the owner. Put a proxy with TLS in front.
    ports: ["127.0.0.1:4000:4000"]
    healthcheck:
      test: [CMD, node, -e, "fetch('http://localhost:4000/healthz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      interval: 10s

  worker:
    <<: *meantime
    command: [worker]

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    environment:
      POSTGRES_USER: meantime
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, meantime]
      interval: 3s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    # It carries only ids, so it need keep nothing.
    command: [redis-server, --save, ""]

volumes:
  postgres:
