insert into rows values (1, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
insert into rows values (2, 0, 0.0, 0, '', '0001-01-01 00:00:00 +0000 UTC', X'', 0, '', '');
insert into rows values (3, 4611686018427387904, 0.1, 1, 'null', '2024-02-29 01:02:03.000004 +0000 UTC', X'00FF', 7, 'é', 'a b');
