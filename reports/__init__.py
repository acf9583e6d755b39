"""What leaves the app: tables, drawings, JSON and PDFs. Nothing is calculated here."""
