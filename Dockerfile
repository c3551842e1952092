# Written for the classic builder as well as BuildKit. The bases are arguments so that a mirror, a
# pinned digest or a stand-in can replace them; the runtime's glibc must be as new as the builder's.
ARG RUST_IMAGE=rust:1.95-slim-bookworm
ARG RUNTIME_IMAGE=debian:bookworm-slim

FROM ${RUST_IMAGE} AS build
ARG CARGO_PROFILE=release
COPY . /src
# Cargo keeps the dev profile's output under "debug".
RUN cd /src \
    && cargo build --locked --bin ecg-gate --profile "${CARGO_PROFILE}" \
    && mkdir /out /data \
    && strip -o /out/ecg-gate "target/$(echo "${CARGO_PROFILE}" | sed 's/^dev$/debug/')/ecg-gate"

FROM ${RUNTIME_IMAGE}
COPY --from=build /out/ecg-gate /usr/local/bin/ecg-gate
# The only place that is written to, so the root file system can be read-only.
COPY --from=build --chown=10001:10001 /data /data
VOLUME /data
WORKDIR /data
USER 10001:10001
ENV ECG_GATE_LISTEN=0.0.0.0:8080 ECG_GATE_DATABASE=sqlite:///data/ecg-gate.db
EXPOSE 8080
# The first start after an upgrade may have a long history to migrate.
HEALTHCHECK --interval=5s --timeout=5s --start-period=5m CMD ["ecg-gate", "health"]
ENTRYPOINT ["ecg-gate"]
CMD ["serve"]
