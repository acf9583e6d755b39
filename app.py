"""The Streamlit app. It only sets up navigation."""

from pages.parts.navigation import navigation

navigation().run()
