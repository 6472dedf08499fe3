-- A club that lends tools to its members.

CREATE TABLE tools (
  id INTEGER PRIMARY KEY,
  name VARCHAR(80) NOT NULL,
  deposit DECIMAL(6, 2) DEFAULT 0
);

CREATE TABLE loans (
  tool_id INTEGER NOT NULL REFERENCES tools (id),
  member VARCHAR(80) NOT NULL,
  taken DATE NOT NULL,
  returned DATE
);

INSERT INTO tools (id, name, deposit)
VALUES (1, 'Ladder', 10), (2, 'Carpenter''s plane', 15), (3, 'Drill', 25);

/* What is on the shelf today. */
CREATE VIEW available AS
SELECT name, deposit
FROM tools
WHERE NOT EXISTS (
  SELECT 1
  FROM loans
  WHERE loans.tool_id = tools.id AND returned IS NULL
);

-- Which tools should we have two of?
WITH demand AS (
  SELECT tool_id, COUNT(*) AS times
  FROM loans
  GROUP BY tool_id
)
SELECT
  name,
  CASE
    WHEN times > 20 THEN 'buy another'
    ELSE 'one is enough'
  END AS advice
FROM tools
JOIN demand ON demand.tool_id = tools.id
ORDER BY times DESC;
