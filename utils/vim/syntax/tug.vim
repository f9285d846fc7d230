" Vim syntax for .tug grammars. Put utils/vim on 'runtimepath'.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,-,192-255

" No keyword is reserved, so one counts only where a statement begins.
syntax match tugKeyword /\%(^\|;\s*\)\@20<=\<\%(include\|type\|macro\|rule\|lexical\|word\|entry\|empty\|start\|label\|lp\|restrictor\|drop\|defer\|spelling\|daughters\|relation\|wait\|option\|prefix\|suffix\|letters\|wildcard\|irregular\|tokenizer\|principle\|generic\|unknown\|path\|depend\|spanning\|fragment\|map\|filter\|idiomatic\|idiom\|tagger\|properties\|ranking\|trigger\|respell\|omit\)\>/
syntax match tugKeyword /\<\%(\%(where\|or\|from\|beside\|unless\|then\)\>\ze\s*[^ :,;]\|\%(rewrite\|mask\|protect\|split\|at\)\ze\s*"\|repeat\ze\s*(\|each\ze\s*#\|costs\ze\s\+\d\)/
syntax match tugFeature /\<\u[A-Z0-9_-]*\>/
syntax match tugOperator /->\|=>\|++\|+=\|\.\.\.\|[<>&|~*?!]/
syntax match tugTag /#\%(\k\+\|`[^`]*`\)/
syntax match tugMacro /@\%(\k\+\|`[^`]*`\)/
syntax match tugName /`[^`]*`/
syntax match tugEscape /\\["\\]/ contained
syntax region tugString start=/"/ skip=/\\./ end=/"/ oneline contains=tugEscape
syntax match tugComment +//.*+ contains=@Spell
syntax region tugComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link tugKeyword Keyword
highlight default link tugFeature Type
highlight default link tugOperator Operator
highlight default link tugTag Identifier
highlight default link tugMacro Macro
highlight default link tugEscape SpecialChar
highlight default link tugString String
highlight default link tugComment Comment

let b:current_syntax = 'tug'
