"""Plans the watering of a small garden."""

from dataclasses import dataclass, field
from datetime import date, timedelta

HOT_DAY = 28  # degrees Celsius


@dataclass
class Plant:
    """A plant, and how much it drinks."""

    name: str
    litres: float
    every: timedelta = timedelta(days=3)
    watered: date = field(default_factory=date.today)

    def is_thirsty(self, day: date, temperature: float) -> bool:
        wait = self.every / 2 if temperature >= HOT_DAY else self.every
        return day - self.watered >= wait


class Garden:
    def __init__(self, *plants: Plant):
        self.plants = list(plants)

    def plan(self, forecast: dict[date, float]):
        """Yields each day with the plants that need water then."""
        for day, temperature in sorted(forecast.items()):
            thirsty = [plant for plant in self.plants if plant.is_thirsty(day, temperature)]
            for plant in thirsty:
                plant.watered = day
            if thirsty:
                yield day, thirsty

    def report(self, forecast: dict[date, float]) -> str:
        lines = []
        for day, plants in self.plan(forecast):
            litres = sum(plant.litres for plant in plants)
            names = ", ".join(plant.name for plant in plants)
            lines.append(f"{day:%a %d %b}: {litres:.1f} l for {names}")
        return "\n".join(lines) or "Nothing to do."


def main():
    garden = Garden(Plant("basil", 0.3), Plant("tomato", 1.5, timedelta(days=2)))
    temperatures = [21, 24, 30, 31, 26, 19, 18]
    forecast = {date.today() + timedelta(days=n): t for n, t in enumerate(temperatures)}
    print(garden.report(forecast))


if __name__ == "__main__":
    main()
