#!/usr/bin/env bash
# Run once as PostgreSQL's superuser: makes the database, its owner for the service, and a role that can only read.
set -eo pipefail
: "${ROUGHCAL_DB_PASSWORD:?}" "${ROUGHCAL_READER_PASSWORD:?}"
psql --no-psqlrc --set ON_ERROR_STOP=1 --username "${POSTGRES_USER:-postgres}" --dbname postgres << 'SQL'
\getenv owner_password ROUGHCAL_DB_PASSWORD
\getenv reader_password ROUGHCAL_READER_PASSWORD
create role roughcal login password :'owner_password';
create role roughcal_reader login password :'reader_password';
alter role roughcal_reader set statement_timeout = '1min';
create database roughcal owner roughcal encoding 'UTF8' template template0;
revoke all on database roughcal from public;
grant connect on database roughcal to roughcal_reader;
\connect roughcal
alter default privileges for role roughcal grant select on tables to roughcal_reader;
SQL
