# Airflow with Celery workers, and MLflow, on PostgreSQL. See docs/scale.md.
# Run ./compose-env once before `docker compose up`: it generates the passwords.

x-airflow: &airflow
  build: {context: airflow, dockerfile: ../Dockerfile}
  restart: unless-stopped
  depends_on:
    airflow-setup: {condition: service_completed_successfully}
    redis: {condition: service_healthy}
  volumes:
    - ./dags:/dags:ro
    - airflow-logs:/home/server/data
  environment: &airflow-settings
    AIRFLOW__API__BASE_URL: http://127.0.0.1:8080
    AIRFLOW__API__INSTANCE_NAME: Espalier
    AIRFLOW__API__SECRET_KEY: ${AIRFLOW_SECRET_KEY:?Run docker/compose-env first}
    AIRFLOW__API_AUTH__JWT_SECRET: ${AIRFLOW_JWT_SECRET:?}
    AIRFLOW__CELERY__BROKER_URL: redis://redis:6379/0
    AIRFLOW__CELERY__RESULT_BACKEND: redis://redis:6379/1
    AIRFLOW__CORE__DAGS_FOLDER: /dags
    AIRFLOW__CORE__EXECUTION_API_SERVER_URL: http://airflow:8080/execution/
    AIRFLOW__CORE__EXECUTOR: CeleryExecutor
    AIRFLOW__CORE__FERNET_KEY: ${AIRFLOW_FERNET_KEY:?}
    AIRFLOW__CORE__LOAD_EXAMPLES: "false"
    AIRFLOW__CORE__MAX_ACTIVE_TASKS_PER_DAG: "1024"
    # As many as the workers have slots: a task that waits in their queue for long is failed.
    AIRFLOW__CORE__PARALLELISM: "2"
    AIRFLOW__DAG_PROCESSOR__MIN_FILE_PROCESS_INTERVAL: "3600"
    AIRFLOW__DAG_PROCESSOR__REFRESH_INTERVAL: "2"
    AIRFLOW__DATABASE__SQL_ALCHEMY_CONN: postgresql+psycopg2://postgres:${POSTGRES_PASSWORD:?}@airflow-database/postgres
    AIRFLOW__LOGGING__BASE_LOG_FOLDER: /home/server/data
    AIRFLOW__LOGGING__NAMESPACE_LEVELS: airflow.dag_processing.manager=WARNING
    AIRFLOW__WORKERS__EXECUTION_API_TIMEOUT: "60"

x-database: &database
  image: docker.io/library/postgres:17
  restart: unless-stopped
  environment:
    POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
  healthcheck:
    # Over TCP, because the server that first fills the folder listens only on its socket.
    test: [CMD, pg_isready, --host=127.0.0.1, --username=postgres]
    interval: 5s
    retries: 30

services:
  airflow-database:
    <<: *database
    volumes: ["airflow-database:/var/lib/postgresql/data"]

  mlflow-database:
    <<: *database
    volumes: ["mlflow-database:/var/lib/postgresql/data"]

  redis:
    image: docker.io/library/redis:7.2
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      retries: 30

  airflow-setup:
    <<: *airflow
    command: [airflow, db, migrate]
    restart: "no"
    depends_on:
      airflow-database: {condition: service_healthy}

  airflow:
    <<: *airflow
    command:
      - sh
      - -c
      - printf '{"admin":"%s"}' "$$PASSWORD" >/home/server/passwords.json && exec airflow api-server
    environment:
      <<: *airflow-settings
      AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_PASSWORDS_FILE: /home/server/passwords.json
      AIRFLOW__CORE__SIMPLE_AUTH_MANAGER_USERS: admin:admin
      PASSWORD: ${AIRFLOW_PASSWORD:?}
    ports: ["127.0.0.1:8080:8080"]

  scheduler:
    <<: *airflow
    command: [airflow, scheduler, --skip-serve-logs]

  dag-processor:
    <<: *airflow
    command: [airflow, dag-processor]

  # A worker has the host's engine run each step, so it needs neither Java nor the store.
  worker:
    <<: *airflow
    command: [airflow, celery, worker, --concurrency=1, --skip-serve-logs]
    init: true
    deploy: {replicas: 2}
    group_add: ["${DOCKER_GROUP:?}"]
    volumes:
      - ./dags:/dags:ro
      - airflow-logs:/home/server/data
      - /var/run/docker.sock:/var/run/docker.sock

  mlflow:
    build: {context: mlflow, dockerfile: ../Dockerfile}
    restart: unless-stopped
    depends_on:
      mlflow-database: {condition: service_healthy}
    command: [mlflow, server, --app-name=basic-auth, --host=0.0.0.0, --port=5000, --workers=2, --artifacts-destination=artifacts]
    environment:
      MLFLOW_AUTH_ADMIN_PASSWORD: ${MLFLOW_TRACKING_PASSWORD:?}
      MLFLOW_BACKEND_STORE_URI: postgresql+psycopg2://postgres:${POSTGRES_PASSWORD:?}@mlflow-database/postgres
      MLFLOW_DISABLE_TELEMETRY: "true"
      MLFLOW_ENABLE_AI_GATEWAY: "false"
      MLFLOW_FLASK_SERVER_SECRET_KEY: ${MLFLOW_SECRET_KEY:?}
      MLFLOW_MODEL_CATALOG_URI: ""
      MLFLOW_SERVER_ENABLE_JOB_EXECUTION: "false"
    volumes: ["mlflow-files:/home/server/data"]
    ports: ["127.0.0.1:5000:5000"]

volumes:
  airflow-database:
  airflow-logs:
  mlflow-database:
  mlflow-files:
