# An author and one public instance, each with its own PostgreSQL. The secrets come from deploy/.env.
# Both listen on this machine's loopback, for a proxy with TLS such as the one in nginx.conf.
name: footlight

x-server: &server
  image: footlight-site
  pull_policy: never
  init: true
  restart: unless-stopped
  stop_grace_period: 40s

x-database: &database
  image: postgres:18
  restart: unless-stopped
  healthcheck:
    test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
    interval: 3s
    retries: 20

services:
  author:
    <<: *server
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      DATABASE_URL: postgres://postgres:${AUTHOR_DATABASE_PASSWORD:?}@author-database/postgres
      FOOTLIGHT_URL: ${AUTHOR_URL:-http://localhost:3000}
      FOOTLIGHT_SECRET: ${AUTHOR_SECRET:?}
      FOOTLIGHT_TRUSTED_PROXIES: uniquelocal
      FOOTLIGHT_STAGES: >-
        [{"key": "live", "order": 1, "label": "Live", "url": "${LIVE_URL:-http://localhost:3001}",
        "instances": [{"key": "a", "url": "http://live:3000", "secret": "${REPLICATION_SECRET:?}"}]}]
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["author-files:/site/.footlight"]
    networks: [default, author-data]
    depends_on:
      author-database: { condition: service_healthy }

  live:
    <<: *server
    environment:
      DATABASE_URL: postgres://postgres:${LIVE_DATABASE_PASSWORD:?}@live-database/postgres
      FOOTLIGHT_URL: ${LIVE_URL:-http://localhost:3001}
      FOOTLIGHT_ROLE: public
      FOOTLIGHT_REPLICATION_SECRET: ${REPLICATION_SECRET:?}
      FOOTLIGHT_TRUSTED_PROXIES: uniquelocal
    ports: ["127.0.0.1:3001:3000"]
    volumes: ["live-files:/site/.footlight"]
    networks: [default, live-data]
    depends_on:
      live-database: { condition: service_healthy }

  author-database:
    <<: *database
    environment:
      POSTGRES_PASSWORD: ${AUTHOR_DATABASE_PASSWORD:?}
    volumes: ["author-database:/var/lib/postgresql"]
    networks: [author-data]

  live-database:
    <<: *database
    environment:
      POSTGRES_PASSWORD: ${LIVE_DATABASE_PASSWORD:?}
    volumes: ["live-database:/var/lib/postgresql"]
    networks: [live-data]

networks:
  author-data: { internal: true }
  live-data: { internal: true }

volumes:
  author-files:
  author-database:
  live-files:
  live-database:
