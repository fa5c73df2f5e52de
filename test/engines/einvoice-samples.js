const tag = (path, content) =>
  path.split("/").reduceRight((inner, name) => `<${name}>${inner}</${name.split(" ")[0]}>`, content);
const tags = (entries) =>
  Object.entries(entries)
    .map(([path, content]) => tag(path, content))
    .join("");

/** What each sample below says, in the bundled schema. */
export const DATA = {
  invoice_number: "E-204",
  from_company: "Bäckerei Sand & Korn",
  to_company: "Hotel Weide",
  invoice_date: "2026-03-02",
  due_date: "2026-04-01",
  currency: "EUR",
  subtotal: 30,
  discount: null,
  shipping: null,
  tax: 2.1,
  total: 32.1,
  products: [{ name: "Rye loaf", quantity: 12, unit_cost: 2.5, amount: 30 }],
};

const SELLER = "Bäckerei Sand &amp; Korn";
const day = (text) => tag('DateTimeString format="102"', text);

/** `older` is ZUGFeRD 1. */
export function cii({ older = false, rows = true } = {}) {
  const [header, line] = older
    ? ["ApplicableSupplyChainTrade", "SpecifiedSupplyChainTrade"]
    : ["ApplicableHeaderTrade", "SpecifiedLineTrade"];
  const sums = (part) => `SpecifiedTradeSettlement${older ? "" : part}MonetarySummation`;
  const row = tags({
    "SpecifiedTradeProduct/Name": "Rye loaf",
    [`${line}Agreement/NetPriceProductTradePrice/ChargeAmount`]: "2.5000",
    [`${line}Delivery/BilledQuantity unitCode="C62"`]: "12",
    [`${line}Settlement/${sums("Line")}/LineTotalAmount`]: "30.00",
  });
  const trade = tags({
    ...(rows && { IncludedSupplyChainTradeLineItem: row }),
    [`${header}Agreement`]: tags({
      SellerTradeParty: tags({ Name: SELLER, 'SpecifiedTaxRegistration/ID schemeID="VA"': "DE000000001" }),
      "BuyerTradeParty/Name": "Hotel Weide",
    }),
    [`${header}Settlement`]: tags({
      InvoiceCurrencyCode: "EUR",
      "SpecifiedTradeSettlementPaymentMeans/PayeePartyCreditorFinancialAccount/IBANID": "DE00123",
      "SpecifiedTradePaymentTerms/DueDateDateTime": day("20260401"),
      [sums("Header")]: tags({
        LineTotalAmount: "30.00",
        'TaxTotalAmount currencyID="EUR"': "2.10",
        GrandTotalAmount: "32.10",
      }),
    }),
  });
  return tag(
    `rsm:CrossIndustry${older ? "Document" : "Invoice"} xmlns:rsm="urn:example"`,
    tags({
      [older ? "rsm:HeaderExchangedDocument" : "rsm:ExchangedDocument"]: tags({
        ID: "E-204",
        IssueDateTime: day("20260302"),
      }),
      [`rsm:${older ? "Specified" : ""}SupplyChainTradeTransaction`]: trade,
    }),
  );
}

/** `kind` is Invoice or CreditNote. */
export function ubl(kind = "Invoice") {
  const vat = tag("PartyTaxScheme", tags({ CompanyID: "DE000000001", "TaxScheme/ID": "VAT" }));
  return tag(
    `${kind} xmlns="urn:example"`,
    tags({
      ID: "E-204",
      IssueDate: "2026-03-02",
      DocumentCurrencyCode: "EUR",
      "AccountingSupplierParty/Party": vat + tag("PartyLegalEntity/RegistrationName", SELLER),
      "AccountingCustomerParty/Party/PartyName/Name": "Hotel Weide",
      PaymentMeans: tags({ PaymentDueDate: "2026-04-01", "PayeeFinancialAccount/ID": "DE00123" }),
      'TaxTotal/TaxAmount currencyID="SEK"': "24.15",
      'TaxTotal/TaxAmount currencyID="EUR"': "2.10",
      LegalMonetaryTotal: tags({ LineExtensionAmount: "30.00", TaxInclusiveAmount: "32.10" }),
      [`${kind}Line`]: tags({
        [kind === "Invoice" ? "InvoicedQuantity" : "CreditedQuantity"]: "12",
        LineExtensionAmount: "30.00",
        "Item/Name": "Rye loaf",
        "Price/PriceAmount": "2.50",
      }),
    }),
  );
}
