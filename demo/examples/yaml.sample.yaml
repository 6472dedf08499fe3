# A small site: the pages, their database, and a backup each night.
name: allotment-club

x-defaults: &defaults
  restart: unless-stopped
  logging:
    driver: local

services:
  web:
    <<: *defaults
    build: ./site
    ports:
      - "8080:80"
    environment:
      TITLE: The Allotment Club
      PLOTS: 48
      WAITING_LIST: true
    depends_on: [database]

  database:
    <<: *defaults
    image: postgres:17
    volumes:
      - type: volume
        source: records
        target: /var/lib/postgresql/data
    healthcheck:
      test: pg_isready
      interval: 30s

  backup:
    image: postgres:17
    command: >
      sh -c 'while sleep 86400;
      do pg_dump -h database club > /backups/club.sql;
      done'

volumes:
  records: {}
