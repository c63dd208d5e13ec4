# A cluster behind TLS: two servers, two workers, PostgreSQL, Redis and Caddy. Only Caddy is reachable from outside.
#   DOMAIN=cad.example.com POSTGRES_PASSWORD=... INKSOLID_TOKEN=... docker compose -f infra/compose.yaml up --build
name: inksolid

x-inksolid: &inksolid
  build: { context: .., dockerfile: infra/Dockerfile }
  restart: unless-stopped
  stop_grace_period: 20s

services:
  server:
    <<: *inksolid
    deploy: { replicas: 2 }
    environment:
      INKSOLID_DATABASE: postgres://inksolid:${POSTGRES_PASSWORD:?use letters and digits}@postgres/inksolid
      INKSOLID_REDIS: redis://redis
      INKSOLID_PUBLIC_URL: https://${DOMAIN:?the name that points at this machine}
      INKSOLID_BEHIND_PROXY: 'true'
      INKSOLID_TOKEN: ${INKSOLID_TOKEN:?the secret that is needed to create rooms and read metrics}
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }

  worker:
    <<: *inksolid
    command: worker
    deploy: { replicas: 2 }
    environment:
      INKSOLID_REDIS: redis://redis
    healthcheck: { disable: true }
    depends_on:
      redis: { condition: service_healthy }

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: inksolid
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ['postgres:/var/lib/postgresql/data']
    healthcheck: { test: [CMD, pg_isready, -h, 127.0.0.1, -U, inksolid], interval: 5s }

  # Holds nothing that must be kept.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, '']
    healthcheck: { test: [CMD, redis-cli, ping], interval: 5s }

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      DOMAIN: ${DOMAIN}
    ports: ['80:80', '443:443']
    volumes: ['./Caddyfile:/etc/caddy/Caddyfile:ro', 'caddy:/data']
    depends_on: [server]

volumes:
  postgres:
  caddy:
