FROM node:22-slim AS build
WORKDIR /source
COPY . .
RUN npm pack

FROM node:22-slim
COPY --from=build /source/meantime-*.tgz /tmp/
RUN npm install --global --ignore-scripts /tmp/meantime-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node /data
USER node
ENV NODE_ENV=production MEANTIME_HOST=0.0.0.0 MEANTIME_DATA=/data
VOLUME /data
EXPOSE 4000
ENTRYPOINT ["meantime"]
CMD ["serve"]
