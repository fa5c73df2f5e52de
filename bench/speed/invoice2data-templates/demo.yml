# pdfium gives the text in drawing order, values before their captions, so these patterns go by position.
issuer: Demo layout
keywords:
  - "Balance Due:"
fields:
  invoice_number: '# (INV-\d+)'
  partner_name: '# INV-\d+\n(.+)'
  customer_name: '# INV-\d+\n(?:.+\n){3}(.+)'
  date: '\n(\w{3} \d+, \d{4})\n\w{3} \d+, \d{4}'
  date_due: '\d{4}\n(\w{3} \d+, \d{4})\n[$€S]'
  currency_symbol: ', \d{4}\n(\$|€|SEK)'
  amount: ', \d{4}\n(?:\$|€|SEK )([\d,]+\.\d\d)'
  amount_untaxed: '\d (?:\$|€|SEK )[\d,.]+\n(?:\$|€|SEK )([\d,]+\.\d\d)'
  amount_tax: '([\d,]+\.\d\d)\n.+\nPayment within'
  lines:
    parser: lines
    start: ', \d{4}\n(?:\$|€|SEK )[\d,.]+'
    end: "Payment within"
    line: '^(?:(?P<name>.+) )?(?P<qty>\d+) (?:\$|€|SEK )(?P<price_unit>[\d,.]+) (?:\$|€|SEK )(?P<price_subtotal>[\d,.]+)$'
    types:
      qty: float
      price_unit: float
      price_subtotal: float
options:
  date_formats:
    - "%b %d, %Y"
