scalars:
    absent: null
    count: 0
    missing: null
    name: "null"
    active: false
    ratio: 0.1
    level: 3
    wait: 1m30s
    seen: 2024-02-29T01:02:03Z
    addr: ::1
list:
    - 1
    - 2
nested: 0
ok:
    ok: 0
failed:
    error: boom
oknone:
    ok: null
oknil:
    ok: null
left:
    left: x
right:
    right:
        host: h
        tags:
            a: 1
        port: 80
lefterror:
    left: boom
