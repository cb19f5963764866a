# The page's style and scripts become two string literals in page.h.
page_parts = {
  'PAGE_STYLE': ['style.css'],
  'PAGE_SCRIPT': ['common.js', 'overview.js', 'source.js', 'stepper.js', 'file.js', 'main.js'],
}
page = configuration_data()
foreach macro, names : page_parts
  text = ''
  foreach name : names
    text += import('fs').read('page' / name)
  endforeach
  # An escaped question mark cannot start a trigraph.
  foreach special : ['\\', '"', '?']
    text = text.replace(special, '\\' + special)
  endforeach
  page.set(macro, '"' + text.replace('\n', '\\n') + '"')
endforeach
configure_file(output: 'page.h', configuration: page)

cli_sources += files(
  'command.c',
  'finding.c',
  'html.c',
  'junit.c',
  'markup.c',
  'merge.c',
  'read.c',
  'sarif.c',
  'sarif_location.c',
  'shards.c',
)
