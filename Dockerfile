FROM node:20-bookworm-slim AS build
WORKDIR /app

COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund

# Without its lockfile the folder counts as an installed copy, which never installs or builds.
COPY . .
RUN npm run build \
  && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
  && rm -rf package-lock.json .next/cache

FROM node:20-bookworm-slim

RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates chromium fonts-noto-cjk tini \
  && rm -rf /var/lib/apt/lists/* \
  && mkdir -m 700 /data

COPY --from=build /app /app
RUN ln -s /app/bin/atrium.mjs /usr/local/bin/atrium

ENV ATRIUM_HOST=0.0.0.0 ATRIUM_PORT=3000 ATRIUM_DATA=/data ATRIUM_CHROMIUM=/usr/bin/chromium
WORKDIR /app
VOLUME /data
EXPOSE 3000

HEALTHCHECK --start-period=60s CMD ["node", "-e", \
  "fetch(`http://127.0.0.1:${process.env.ATRIUM_PORT}/readyz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]

# Atrium stays root so that it can give Chromium a user id that owns nothing: Docker's default
# seccomp profile denies the browser its own sandbox. tini collects the browser's ended processes.
ENTRYPOINT ["tini", "--", "atrium"]
CMD ["start"]
