# Build it from the project's folder: docker build -f deploy/Dockerfile -t my-site .
FROM node:24-bookworm-slim
ENV NEXT_TELEMETRY_DISABLED=1 HOST=0.0.0.0
RUN mkdir -p /site/.footlight && chown -R node:node /site
USER node
WORKDIR /site

# The base path is part of the build.
ARG FOOTLIGHT_BASE_PATH=""
ENV FOOTLIGHT_BASE_PATH=$FOOTLIGHT_BASE_PATH

# A project has the command in node_modules, and a checkout of Footlight has it in bin.
ENV PATH=/site/node_modules/.bin:$PATH
COPY --chown=node:node . .
RUN npm ci --omit=dev && npm cache clean --force \
  && { test -e node_modules/.bin/footlight || ln -s /site/bin/footlight.js node_modules/.bin/footlight; } \
  && footlight build

VOLUME /site/.footlight
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch(`http://127.0.0.1:3000${process.env.FOOTLIGHT_BASE_PATH}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["footlight", "start"]
