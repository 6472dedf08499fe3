//! Splits a text into tokens.
// <- docComment
use std::fmt;
//  ^^^ namespace

/* Comments /* nest */ in Rust */
//                     ^^^^^^^ blockComment
const LIMIT: usize = 1_024usize;
//    ^^^^^ @definition
//           ^^^^^ typeName.standard
//                   ^^^^^^^^^^ number

#[derive(Debug, Clone)]
// <- meta
pub enum Token<'a> {
//       ^^^^^ typeName.definition, @outline type, @fold
//             ^^ labelName
    Word(&'a str),
//           ^^^ typeName.standard
    Mark(char),
}

pub trait Source {
    fn text(&self) -> [u8; 4];
//     ^^^^ @outline method
}

impl<'a> fmt::Display for Token<'a> {
//                        ^^^^^ @outline type
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
//     ^^^ @outline method
//          ^^^^ self
//                                         ^^ labelName
        match self {
            Token::Word(word) => write!(out, r#""{word}" \"#),
//                               ^^^^^^ macroName
//                                              ^^^^^^^^^^ string
//                                                          ^ paren
            Token::Mark('"' | '\'' | 'é') => out.write_str("quote\u{21}"),
//                      ^^^ character
//                            ^^^^ character
//                                   ^^^ character
//                                                               ^^^^^^ escape
            Token::Mark(_) => Ok(()),
        }
    }
}

macro_rules! pair {
//           ^^^^ @outline macro
    ($left:expr) => { ($left, b'a') };
//   ^^^^^ variableName.special
//                            ^^^^ character
}

pub fn zerlege(text: &str) -> impl Iterator<Item = Token<'_>> {
//     ^^^^^^^ @outline function
//             ^^^^ @definition
//                                 ^^^^^^^^ !@outline
    let mut größe = pair!(1.5e3).0;
//          ^^^^^ @definition
//                        ^^^^^ number
    'words: for _ in 0..LIMIT {
//                   ^ number
//                    ^^ operator
        größe += 1.max(2) as f64;
//                 ^^^ propertyName.function
        break 'words;
    }
    text.split_whitespace().map(Token::Word)
}
