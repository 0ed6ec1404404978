# Needs POSTGRES_PASSWORD in .env. Atrium's own settings may go there too: see docs/install.md.
services:
  atrium:
    build: .
    restart: unless-stopped
    env_file: .env
    environment:
      DATABASE_URL: postgres://atrium:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/atrium
      ATRIUM_URL: ${ATRIUM_URL:-http://127.0.0.1:3000}
      ATRIUM_HOST: 0.0.0.0
      ATRIUM_PORT: "3000"
      ATRIUM_DATA: /data
    ports:
      - "127.0.0.1:3000:3000"
    volumes:
      - atrium-data:/data
    depends_on:
      postgres:
        condition: service_healthy
      clickhouse:
        condition: service_healthy
        required: false
    security_opt:
      - no-new-privileges:true
    shm_size: 512mb
    # Atrium gives up by itself after 30 s.
    stop_grace_period: 40s

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: postgres -c max_connections=200
    environment:
      POSTGRES_USER: atrium
      POSTGRES_DB: atrium
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres-data:/var/lib/postgresql
    healthcheck:
      # Over TCP, since the server that sets up a new database listens on its socket alone.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "atrium"]
      interval: 2s
      retries: 60
    shm_size: 256mb

  # Without this profile, analytics are in the embedded ClickHouse, in atrium-data.
  clickhouse:
    profiles: [clickhouse]
    image: clickhouse/clickhouse-server:26.7
    restart: unless-stopped
    environment:
      CLICKHOUSE_USER: atrium
      CLICKHOUSE_PASSWORD: ${CLICKHOUSE_PASSWORD:-${POSTGRES_PASSWORD}}
    volumes:
      - clickhouse-data:/var/lib/clickhouse
    healthcheck:
      test: ["CMD", "wget", "--quiet", "--spider", "http://127.0.0.1:8123/ping"]
      interval: 2s
      retries: 60
    ulimits:
      nofile: 262144

volumes:
  atrium-data:
  clickhouse-data:
  postgres-data:
