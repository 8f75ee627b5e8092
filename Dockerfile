FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
    && rm -rf /var/lib/apt/lists/*

WORKDIR /app
COPY requirements.lock .
RUN pip install --no-cache-dir --require-hashes --no-deps -r requirements.lock
COPY . .
# The user owns /app, where the compiled engine and the translations are cached.
RUN pip install --no-cache-dir --no-deps --no-build-isolation --editable . \
    && useradd --create-home fireweb \
    && install -d -m 700 -o fireweb /backups \
    && chown -R fireweb /app

USER fireweb
RUN python -c "from calculations.engine.zone import warm_up; warm_up()"

ENV FIREWEB_BIND=0.0.0.0:8000 PYTHONUNBUFFERED=1
EXPOSE 8000
# For the image on its own. docker-compose.yml gives each of the two commands a service.
CMD ["sh", "-c", "python manage.py migrate --no-input && exec gunicorn --config python:fireweb.gunicorn_config"]
