title: Payroll run logs
description: >-
  Twelve example logs. Their releases, dates, steps, names, job numbers and marks are those of real
  run logs of a university payroll system; the notes and legends are reworded. Release DEMO1, with its
  JCL, program and listings, is made up.

# Where the site is published. `site` turns on the sitemap and absolute canonical links.
# site: https://runlogs.example.com/payroll/

dateOrder: mdy

programs: 'PPP\d{3}'

glossary:
  EDB: Employee database
  CTL: Control tables
  PAR: Payroll audit record
  THF: Transaction holding file
  HDB: History database
  IID: Individual identification database
