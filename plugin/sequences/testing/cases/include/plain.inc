/* The preprocessor never sees this file. */ .set SEVEN, 7 # A comment. .byte SEVEN; .ascii "/*"
