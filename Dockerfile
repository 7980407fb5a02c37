FROM node:20.20.2-bookworm AS build
WORKDIR /src
COPY . .
RUN node scripts/setup.js
# Only what the bundle leaves out, at the lockfile's versions.
RUN rm -rf node_modules && npx --yes pnpm@12.29.0 install --frozen-lockfile --prod --ignore-scripts --filter raceway

FROM node:20.20.2-bookworm-slim
COPY --from=build /src/node_modules /opt/raceway/node_modules
COPY --from=build /src/dist /opt/raceway/dist
COPY bin /opt/raceway/bin
COPY package.json LICENSE deploy/monitor/start.sh deploy/monitor/health.js /opt/raceway/
# A new volume takes its owner from the folder that it covers.
RUN chmod -R a+rX /opt/raceway && chmod a+x /opt/raceway/bin/raceway.js \
  && ln -s /opt/raceway/bin/raceway.js /usr/local/bin/raceway \
  && install -d -o 1000 -g 1000 -m 700 /var/lib/raceway /etc/raceway
ENV NODE_ENV=production
# The image's "node" user, by number so that an orchestrator can tell that it is not root.
USER 1000:1000
WORKDIR /etc/raceway
VOLUME /var/lib/raceway
EXPOSE 3408 1883
HEALTHCHECK --interval=15s --timeout=10s --start-period=2m CMD ["node", "/opt/raceway/health.js", "3408"]
ENTRYPOINT ["sh", "/opt/raceway/start.sh"]
CMD ["serve", "/etc/raceway/plant.yaml", "--data", "/var/lib/raceway", "--host", "0.0.0.0", "--port", "3408"]
