<?php

declare(strict_types=1);

/** A tea, and how long it steeps. */
final class Tea
{
    public function __construct(
        public readonly string $name,
        private readonly int $seconds,
    ) {}

    public function label(): string
    {
        $minutes = intdiv($this->seconds, 60);
        return "{$this->name}, $minutes minutes";
    }
}

function menu(): array
{
    return [new Tea('Green', 120), new Tea('Black', 240)];
}

?>
<!doctype html>
<title>Teas</title>
<style>
  li:first-child {
    font-weight: bold;
  }
</style>

<h1>Teas</h1>
<ul>
  <?php foreach (menu() as $index => $tea): ?>
    <li id="tea-<?= $index ?>"><?= htmlspecialchars($tea->label()) ?></li>
  <?php endforeach ?>
</ul>

<script>
  for (const item of document.querySelectorAll("li")) item.title = item.id
</script>
