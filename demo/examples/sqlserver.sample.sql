-- The stock of a bicycle shop, and what to order.

CREATE TABLE [Parts] (
  [Id] INT IDENTITY(1, 1) PRIMARY KEY,
  [Name] NVARCHAR(80) NOT NULL,
  [InStock] INT NOT NULL
);
GO

CREATE PROCEDURE ToOrder @Least INT = 5
AS
BEGIN
  SELECT TOP 10 [Name], @Least - [InStock] AS [Missing]
  FROM [Parts]
  WHERE [InStock] < @Least
  ORDER BY [Missing] DESC;
END;
GO

EXEC ToOrder @Least = 8;
