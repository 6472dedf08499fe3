-- The rooms of a guest house, which cannot be booked twice.

CREATE TABLE bookings (
  id bigserial PRIMARY KEY,
  room integer NOT NULL,
  nights daterange NOT NULL,
  guest jsonb NOT NULL
);

CREATE FUNCTION is_free(wanted integer, stay daterange) RETURNS boolean AS $$
  SELECT NOT EXISTS (SELECT 1 FROM bookings WHERE room = wanted AND nights && stay);
$$ LANGUAGE sql;

INSERT INTO bookings (room, nights, guest)
SELECT 4, '[2025-05-02, 2025-05-05)'::daterange, '{"name": "Ada"}'
WHERE is_free(4, '[2025-05-02, 2025-05-05)')
RETURNING id, guest ->> 'name' AS name;
