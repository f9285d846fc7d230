autocmd BufNewFile,BufRead *.tug setfiletype tug
