import { defineMapper } from 'mapwright'

interface ArticleJson {
  tags: string[]
  votes: Record<string, string>
  position: [string, string]
}

interface Article {
  tags: Set<string>
  votes: Map<string, number>
  position: number[]
}

export const toArticle = defineMapper<ArticleJson, Article>()
