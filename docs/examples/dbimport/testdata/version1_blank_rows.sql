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
INSERT INTO frequencies VALUES (1, 10, 'TWR', 'a', 1);
INSERT INTO frequencies VALUES (2, 10, 'TWR', NULL, 2);
INSERT INTO frequencies VALUES (3, 10, 'TWR', 'two
lines', 3);
INSERT INTO progress VALUES ('a86374250d474f04cf926feca682a5fd7c9d2ddd0be96f21ee21345eb334c6d2 a2f26d6d38d9d357ecf77723da5bf564a5c77ee95050359cf883ac87155a5b2d', '{"Next": 5, "Passed": 3, "Filtered": 0, "Rejected": 2}');
INSERT INTO rejects VALUES (3, 'id: missing; airport_ref: missing; type: missing; frequency_mhz: missing');
INSERT INTO rejects VALUES (6, 'wrong number of fields in record');
INSERT INTO runways VALUES (10);
INSERT INTO runways VALUES (10);
INSERT INTO runways VALUES (20);
INSERT INTO warnings VALUES (2, 'no description');
ALTER TABLE ONLY frequencies
    ADD CONSTRAINT frequencies_pkey PRIMARY KEY (id);
ALTER TABLE ONLY rejects
    ADD CONSTRAINT rejects_pkey PRIMARY KEY (line);
ALTER TABLE ONLY warnings
    ADD CONSTRAINT warnings_pkey PRIMARY KEY (frequency_id);
CREATE INDEX runways_by_airport ON runways USING btree (airport_ref);
ALTER TABLE ONLY warnings
    ADD CONSTRAINT warnings_frequency_id_fkey FOREIGN KEY (frequency_id) REFERENCES frequencies(id);
