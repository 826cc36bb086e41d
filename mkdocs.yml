site_name: Reaction workbench
strict: true
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

# The site is opened from a folder, with no network: no web fonts, and no link to a repository.
theme:
  name: material
  font: false
  icon: {logo: material/chart-bell-curve}
  features: [content.code.copy, navigation.sections, navigation.footer, search.highlight]
  palette:
    - {media: "(prefers-color-scheme: light)", scheme: default, primary: teal}
    - {media: "(prefers-color-scheme: dark)", scheme: slate, primary: teal}
extra:
  polyfills: [theme/iframe-worker.js]
extra_css: [theme/manual.css]

hooks: [docs/theme/hooks.py]
exclude_docs: |
  hooks.py
  __pycache__

plugins:
  - search
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            show_source: false
            show_bases: false
            show_root_heading: true
            show_if_no_docstring: true
            show_symbol_type_toc: true
            separate_signature: true
            show_signature_annotations: true
            show_root_full_path: false
            filters: ["!^_"]

markdown_extensions:
  - toc: {permalink: true, toc_depth: 2}
  - pymdownx.highlight: {pygments_lang_class: true}
  - pymdownx.superfences:
      custom_fences:
        - {name: output, class: output, format: !!python/name:pymdownx.superfences.fence_code_format }

nav:
  - Start:
      - index.md
      - install.md
      - Tutorial: tutorial.md
      - Tutorial en español: tutorial.es.md
  - How to:
      - how-to/mosquitoes.md
      - how-to/weather.md
      - how-to/control.md
      - how-to/spreadsheet.md
      - how-to/judge-a-fit.md
      - how-to/forecast.md
      - how-to/editors.md
      - how-to/python.md
      - how-to/by-hand.md
      - how-to/teach.md
  - Reference:
      - reaction-files.md
      - reference/library.md
      - reference/simulating.md
      - reference/stochastic.md
      - reference/r0.md
      - reference/equilibria.md
      - reference/exploring.md
      - reference/case-files.md
      - reference/fitting.md
      - reference/trend.md
      - reference/copasi.md
      - reference/importing.md
      - reference/lab.md
      - reference/lab-sheets.md
      - reference/class.md
      - reference/engines.md
      - reference/parallel.md
      - reference/python.md
      - reference/errors.md
  - Background:
      - reference/papers.md
      - performance.md
      - architecture.md
