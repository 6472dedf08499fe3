-- Who has borrowed which book.
-- ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ lineComment
BEGIN;

CREATE TABLE IF NOT EXISTS library.loan (
--                         ^^^^^^^^^^^^ typeName.definition, @outline type, @fold
  id       bigint PRIMARY KEY,
--         ^^^^^^ typeName.standard
--                ^^^^^^^ keyword
  "order"  integer NOT NULL DEFAULT 1_000,
--^^^^^^^ string.special
--                     ^^^^ null
--                                  ^^^^^ number
  remark   text DEFAULT 'it''s -- fine\',
--                         ^^ escape
--                             ^^^^^^^^ string
--                                      ^ plain
  größe    text DEFAULT E'a\'b'
--                         ^^ escape
);

create unique index loan_by_id on library.loan (id);
--                  ^^^^^^^^^^ @outline variable

CREATE OR REPLACE FUNCTION fine(days integer) RETURNS numeric AS $body$
--                         ^^^^ @outline function
--                                                               ^^^^^^ meta
BEGIN
  IF days > $1 THEN
--^^ controlKeyword
--          ^^ variableName.special
    RAISE NOTICE 'over by $$ %', days;
--               ^^^^^^^^^^^^^^ string
  END IF;
  RETURN CASE WHEN days > 30 THEN 7.5 ELSE 0 END;
--                                ^^^ number
END;
$body$ LANGUAGE plpgsql;

COMMENT ON TABLE library.loan IS $$What's out$$;
--                                             ^ plain

SELECT loan.select, count(*) /* it's all */
--          ^^^^^^ variableName
--                  ^^^^^ variableName.function
--                              ^^^^^^^^ blockComment
  FROM library.loan WHERE id::text like :pattern;
--                                 ^^^^ operatorKeyword
--                                      ^^^^^^^^ variableName.special
COMMIT;
