//! Follows a walk on a grid, such as "N3 E2 S1".

use std::str::FromStr;

#[derive(Debug, Clone, Copy)]
enum Step {
    North(i32),
    East(i32),
}

impl FromStr for Step {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (heading, digits) = text.split_at_checked(1).ok_or("a step needs a heading")?;
        let blocks: i32 = digits.parse().map_err(|_| format!("bad distance in {text}"))?;
        match heading {
            "N" => Ok(Step::North(blocks)),
            "S" => Ok(Step::North(-blocks)),
            "E" => Ok(Step::East(blocks)),
            "W" => Ok(Step::East(-blocks)),
            other => Err(format!("no such heading: {other}")),
        }
    }
}

#[derive(Debug, Default)]
struct Walker {
    x: i32,
    y: i32,
}

impl Walker {
    fn take(&mut self, step: Step) {
        match step {
            Step::North(blocks) => self.y += blocks,
            Step::East(blocks) => self.x += blocks,
        }
    }

    /// The length of the shortest way home.
    fn distance(&self) -> i32 {
        self.x.abs() + self.y.abs()
    }
}

fn main() -> Result<(), String> {
    let mut walker = Walker::default();
    for word in "N3 E2 S1 W5".split_whitespace() {
        walker.take(word.parse()?);
    }
    println!("{walker:?} is {} blocks from home", walker.distance());
    Ok(())
}
