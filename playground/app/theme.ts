const STORAGE_KEY = 'mapwright-theme'

/** Follows the system until the user presses the button, and remembers that choice. */
export function setUpTheme(button: HTMLElement): void {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const current = (): string => localStorage.getItem(STORAGE_KEY) ?? (system.matches ? 'dark' : 'light')
  const apply = (): void => {
    document.documentElement.dataset.theme = current()
    button.textContent = current() === 'dark' ? 'Light theme' : 'Dark theme'
  }
  system.addEventListener('change', apply)
  button.addEventListener('click', () => {
    localStorage.setItem(STORAGE_KEY, current() === 'dark' ? 'light' : 'dark')
    apply()
  })
  apply()
}
