-- One import goes into one schema. The single row of progress says which files it
-- reads, and how far it has come.
create table if not exists progress (files text not null, summary jsonb not null);

create table if not exists runways (airport_ref bigint not null);
create index if not exists runways_by_airport on runways (airport_ref);

create table if not exists frequencies (
	id integer primary key,
	airport_ref bigint not null,
	type varchar(12) not null,
	description text,
	frequency_mhz double precision not null check (frequency_mhz < 1000)
);
create table if not exists warnings (frequency_id integer primary key references frequencies, warning text not null);
create table if not exists rejects (line bigint primary key, reason text not null);

-- The tables of version 1 lack these columns, so its rejects have no text.
alter table progress add column if not exists version integer not null default 1;
alter table rejects add column if not exists header text, add column if not exists text text;

-- To load the rejects again, save the rows of this query as a file, as psql -At does, and mend it:
--   select text from (select 0 as line, min(header) as text from rejects union all select line, text from rejects) t order by line
-- Then run this, and import the file. Only repeats within that file are found.
--   truncate progress, runways, rejects
