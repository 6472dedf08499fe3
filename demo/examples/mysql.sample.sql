# The scores of a pub quiz.

CREATE TABLE `scores` (
  `id` INT UNSIGNED AUTO_INCREMENT PRIMARY KEY,
  `team` VARCHAR(60) NOT NULL UNIQUE,
  `points` SMALLINT NOT NULL DEFAULT 0
) ENGINE = InnoDB;

INSERT INTO `scores` (`team`, `points`)
VALUES ('Quiz Khalifa', 7), ('The Know-It-Owls', 9)
ON DUPLICATE KEY UPDATE `points` = `points` + VALUES(`points`);

SET @best = (SELECT MAX(`points`) FROM `scores`);

SELECT `team`, IF(`points` = @best, 'leading', 'chasing') AS `standing`
FROM `scores`
ORDER BY `points` DESC
LIMIT 10;
