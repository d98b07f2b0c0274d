-- The tables of version 1, as pg_dump gave them after a run that its reject limit had stopped.
CREATE TABLE frequencies (
    id integer NOT NULL,
    airport_ref bigint NOT NULL,
    type character varying(12) NOT NULL,
    description text,
    frequency_mhz double precision NOT NULL,
    CONSTRAINT frequencies_frequency_mhz_check CHECK ((frequency_mhz < (1000)::double precision))
);
CREATE TABLE progress (
    files text NOT NULL,
    summary jsonb NOT NULL
);
CREATE TABLE rejects (
    line bigint NOT NULL,
    reason text NOT NULL
);
CREATE TABLE runways (
    airport_ref bigint NOT NULL
);
CREATE TABLE warnings (
    frequency_id integer NOT NULL,
    warning text NOT NULL
);
INSERT INTO frequencies VALUES (1, 10, 'TWR', 'ab', 1);
INSERT INTO frequencies VALUES (2, 10, 'TWR', 'c', 2);
INSERT INTO progress VALUES ('a86374250d474f04cf926feca682a5fd7c9d2ddd0be96f21ee21345eb334c6d2 1a9e607ebf326ba7476113ba956dab0412b96c9078e90864e710c72fce8b49b8', '{"Next": 2, "Passed": 2, "Filtered": 0, "Rejected": 0}');
INSERT INTO runways VALUES (10);
INSERT INTO runways VALUES (10);
INSERT INTO runways VALUES (20);
ALTER TABLE ONLY frequencies
    ADD CONSTRAINT frequencies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY rejects
    ADD CONSTRAINT rejects_pkey PRIMARY KEY (line);
ALTER TABLE ONLY warnings
    ADD CONSTRAINT warnings_pkey PRIMARY KEY (frequency_id);
CREATE INDEX runways_by_airport ON runways USING btree (airport_ref);
ALTER TABLE ONLY warnings
    ADD CONSTRAINT warnings_frequency_id_fkey FOREIGN KEY (frequency_id) REFERENCES frequencies(id);
