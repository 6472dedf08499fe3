-- A notebook that remembers when each note was last changed.
PRAGMA journal_mode = WAL;

CREATE TABLE notes (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  body TEXT NOT NULL,
  changed TEXT DEFAULT CURRENT_TIMESTAMP
);

CREATE TRIGGER touch AFTER UPDATE OF body ON notes
BEGIN
  UPDATE notes SET changed = datetime('now') WHERE id = NEW.id;
END;

INSERT INTO notes (body) VALUES ('Water the basil');

SELECT id, substr(body, 1, 40) AS preview
FROM notes
WHERE body GLOB '*basil*';
