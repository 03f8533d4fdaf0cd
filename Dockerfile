ARG GO_IMAGE=golang:1.26
ARG BASE_IMAGE=scratch

FROM ${GO_IMAGE} AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
# For --version, since the repository is not copied.
ARG GRADER_VERSION
ARG GRADER_COMMIT
RUN CGO_ENABLED=0 go build -trimpath -o /out/bin/ \
      -ldflags "-s -w -X grader/internal/cli.version=$GRADER_VERSION -X grader/internal/cli.commit=$GRADER_COMMIT" \
      ./cmd/... \
    && mkdir -m 1777 /out/tmp

FROM ${BASE_IMAGE}
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/bin/ /usr/local/bin/
COPY --from=build --chown=65532:65532 /out/tmp /tmp
USER 65532:65532
ENV PATH=/usr/local/bin:/usr/bin:/bin GRADER_LISTEN=:8080 GRADER_LOG_FORMAT=json
EXPOSE 8080
CMD ["grader", "serve"]
