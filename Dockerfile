FROM python:3.11-slim

# Kernels are compiled for a generic processor, so that the image's copy suits any host.
ENV PIP_NO_CACHE_DIR=1 \
    PIP_DISABLE_PIP_VERSION_CHECK=1 \
    PYTHONUNBUFFERED=1 \
    MALLOC_ARENA_MAX=2 \
    NUMBA_CPU_NAME=generic \
    NUMBA_CACHE_DIR=/var/cache/windworth \
    WINDWORTH_HOME=/var/lib/windworth

WORKDIR /usr/src/windworth
COPY requirements.txt .
RUN grep -v '^-e' requirements.txt | pip install -r /dev/stdin
COPY . .
RUN pip install --no-deps . \
    && useradd --uid 10001 --create-home windworth \
    && install -d -o windworth -m 700 "$NUMBA_CACHE_DIR" "$WINDWORTH_HOME"

USER 10001
WORKDIR /home/windworth
RUN python -m windworth.warm_up

VOLUME /var/lib/windworth
EXPOSE 8501
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
    CMD python -c "import http.client, sys; \
c = http.client.HTTPConnection('127.0.0.1', 8501); \
c.request('GET', '/' + '/'.join(filter(None, sys.argv[1].split('/')))); \
sys.exit(c.getresponse().status != 200)" "${WINDWORTH_BASE_PATH:-}/_stcore/health"
CMD ["windworth", "app", "--address", "0.0.0.0"]
